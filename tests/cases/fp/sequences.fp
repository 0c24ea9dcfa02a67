# The primitives that build sequences.

reverse : <1 <2 3> 4>
# prints: <4 <2 3> 1>
reverse : <a>
# prints: <a>
reverse : <>
# prints: <>
reverse : a
# prints: ?

rotl : <1 2 3>
# prints: <2 3 1>
rotl : <a>
# prints: <a>
rotl : <>
# prints: <>
rotl : a
# prints: ?
rotl : 1
# prints: ?

rotr : <1 2 3>
# prints: <3 1 2>
rotr : <a>
# prints: <a>
rotr : <>
# prints: <>
rotr : a
# prints: ?
rotr : 1
# prints: ?

apndl : <a <b c>>
# prints: <a b c>
apndl : <<> <>>
# prints: <<>>
apndl : <a b>
# prints: ?
apndl : <a>
# prints: ?
apndl : <a <b> <c>>
# prints: ?
apndl : <>
# prints: ?
apndl : a
# prints: ?

apndr : <<a b> c>
# prints: <a b c>
apndr : <<> <>>
# prints: <<>>
apndr : <a b>
# prints: ?
apndr : <<a>>
# prints: ?
apndr : <<a> b c>
# prints: ?
apndr : <>
# prints: ?
apndr : a
# prints: ?

distl : <y <a b>>
# prints: <<y a> <y b>>
distl : <y <>>
# prints: <>
distl : <y a>
# prints: ?
distl : <y>
# prints: ?
distl : <y <a> b>
# prints: ?
distl : <>
# prints: ?
distl : y
# prints: ?

distr : <<a b> y>
# prints: <<a y> <b y>>
distr : <<> y>
# prints: <>
distr : <a y>
# prints: ?
distr : <<a>>
# prints: ?
distr : <<a> y z>
# prints: ?
distr : <>
# prints: ?
distr : y
# prints: ?

trans : <<1 2 3> <4 5 6>>
# prints: <<1 4> <2 5> <3 6>>
trans : <<1 2>>
# prints: <<1> <2>>
trans : <<1> <2>>
# prints: <<1 2>>
trans : <>
# prints: <>
trans : <<> <>>
# prints: <>
trans : <<1 2> <3>>
# prints: ?
trans : <<1> <2 3>>
# prints: ?
trans : <<> <1>>
# prints: ?
trans : <<1> <>>
# prints: ?
trans : <<1> a>
# prints: ?
trans : <a <1>>
# prints: ?
trans : <a <>>
# prints: ?
trans : <<> a>
# prints: ?
trans : <a>
# prints: ?
trans : a
# prints: ?

concat : <<1 2> <> <<3>> <>>
# prints: <1 2 <3>>
concat : <<> <1>>
# prints: <1>
concat : <>
# prints: <>
concat : <<>>
# prints: <>
concat : <<1> a>
# prints: ?
concat : <a <1>>
# prints: ?
concat : a
# prints: ?

pair : <1 2 3 4>
# prints: <<1 2> <3 4>>
pair : <1 2 3>
# prints: <<1 2> <3>>
pair : <1>
# prints: <<1>>
pair : <>
# prints: ?
pair : a
# prints: ?

split : <1 2 3 4>
# prints: <<1 2> <3 4>>
split : <1 2 3>
# prints: <<1 2> <3>>
split : <1>
# prints: <<1> <>>
split : <>
# prints: ?
split : a
# prints: ?

iota : 3
# prints: <1 2 3>
iota : 1
# prints: <1>
iota : 0
# prints: <>
iota : -1
# prints: ?
iota : -100000000000
# prints: ?
iota : a
# prints: ?
iota : T
# prints: ?
iota : <>
# prints: ?
iota : <3>
# prints: ?

# No primitive changes its argument.
[tlr, rotl, rotr, reverse, split, pair, concat @ [id, id], apndr @ [id, 1], id] : <1 2>
# prints: <<1> <2 1> <2 1> <2 1> <<1> <2>> <<1 2>> <1 2 1 2> <1 2 1> <1 2>>
