# Selectors, and the primitives that take a sequence apart.

1 : <a b c>
# prints: a
1 : <<1 2>>
# prints: <1 2>
1 : <>
# prints: ?
1 : a
# prints: ?
1 : 5
# prints: ?
1 : ?
# prints: ?

3 : <a b c>
# prints: c
3 : <a b>
# prints: ?

+2 : <a b c>
# prints: b

-1 : <a b c>
# prints: c
-1 : <a>
# prints: a
-1 : <>
# prints: ?
-1 : a
# prints: ?

-3 : <a b c>
# prints: a
-3 : <a b>
# prints: ?

0 : <a>
# prints: ?
0 : <>
# prints: ?

-0 : <a>
# prints: ?

65537 : <a b>
# prints: ?

4294967297 : <a b>
# prints: ?

-99999999999999999999999 : <a b>
# prints: ?

pick : <2 <a b c>>
# prints: b
pick : <-1 <a b c>>
# prints: c
pick : <-3 <a b c>>
# prints: a
pick : <0 <a>>
# prints: ?
pick : <4 <a b c>>
# prints: ?
pick : <-4 <a b c>>
# prints: ?
pick : <1 <>>
# prints: ?
pick : <1 a>
# prints: ?
pick : <-1 a>
# prints: ?
pick : <a <a>>
# prints: ?
pick : <T <a>>
# prints: ?
pick : <<1> <a>>
# prints: ?
pick : <16385 <a>>
# prints: ?
pick : <1073741825 <a>>
# prints: ?
pick : <-1073741825 <a>>
# prints: ?
pick : <1>
# prints: ?
pick : <1 <a> 3>
# prints: ?
pick : 1
# prints: ?

first : <a b>
# prints: a
first : <<>>
# prints: <>
first : <>
# prints: <>
first : a
# prints: ?
first : 7
# prints: ?
first : T
# prints: ?
first : ?
# prints: ?

last : <a b>
# prints: b
last : <a>
# prints: a
last : <a <b>>
# prints: <b>
last : <>
# prints: <>
last : a
# prints: ?
last : 7
# prints: ?

tl : <a b c>
# prints: <b c>
tl : <a>
# prints: <>
tl : <>
# prints: ?
tl : a
# prints: ?

tlr : <a b c>
# prints: <a b>
tlr : <a>
# prints: <>
tlr : <>
# prints: ?
tlr : a
# prints: ?

front : <a b c>
# prints: <a b>
front : <a>
# prints: <>
front : <>
# prints: ?
front : 3
# prints: ?

id : a
# prints: a
id : <>
# prints: <>
id : <1 <2>>
# prints: <1 <2>>
id : ?
# prints: ?

length : <>
# prints: 0
length : <a>
# prints: 1
length : <<1 2> <> 3>
# prints: 3
length : a
# prints: ?
length : "abc"
# prints: ?
length : 0
# prints: ?

out : <1 a>
# prints: <1 a>
# prints: <1 a>
out : ?
# prints: ?

1 @ out : 5
# prints: 5
# prints: ?
