//! A program as it is written, with infix operators and `fun` taken apart.

use std::fmt;
use std::rc::Rc;

use crate::text::Span;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Literal {
    Integer(i64),
    Word(i64),
    /// The bits of a double.
    Real(u64),
    Character(u8),
    String(Rc<[u8]>),
}

#[derive(Clone, Debug)]
pub struct Name {
    pub text: Rc<str>,
    pub span: Span,
}

/// A name, after those of the structures that hold it.
#[derive(Clone, Debug)]
pub struct Path {
    pub structures: Vec<Rc<str>>,
    pub name: Rc<str>,
    pub span: Span,
}

impl From<Name> for Path {
    fn from(name: Name) -> Self {
        Self { structures: Vec::new(), name: name.text, span: name.span }
    }
}

/// A record's fields lie in the order of their labels. A tuple's are the numbers from 1.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Label {
    Number(usize),
    Name(Rc<str>),
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => write!(f, "{number}"),
            Self::Name(name) => f.write_str(name),
        }
    }
}

pub type Fields<T> = Vec<(Label, T)>;

pub fn tuple<T>(parts: impl IntoIterator<Item = T>) -> Fields<T> {
    (1..).map(Label::Number).zip(parts).collect()
}

/// Whether sorted fields are written as a tuple. One field alone is not.
pub fn is_tuple<T>(fields: &Fields<T>) -> bool {
    fields.len() != 1 && fields.last().is_none_or(|(label, _)| *label == Label::Number(fields.len()))
}

#[derive(Debug)]
pub enum Type {
    Variable(Name),
    Named(Path, Vec<Type>),
    Record(Fields<Type>),
    Function(Box<Type>, Box<Type>),
}

#[derive(Debug)]
pub struct Pattern {
    pub kind: PatternKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum PatternKind {
    Any,
    Literal(Literal),
    /// A variable, or a constructor with no argument.
    Name(Path),
    Construct(Path, Box<Pattern>),
    Record {
        fields: Fields<Pattern>,
        is_open: bool,
    },
    List(Vec<Pattern>),
    Typed(Box<Pattern>, Type),
    Layered(Name, Box<Pattern>),
}

#[derive(Debug)]
pub struct Expression {
    pub kind: ExpressionKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum ExpressionKind {
    Literal(Literal),
    Name(Path),
    /// `_primitive "name" : type`, an instruction or a function of the ROM.
    Primitive(Rc<str>, Type),
    Selector(Label),
    Record(Fields<Expression>),
    List(Vec<Expression>),
    Sequence(Vec<Expression>),
    Let(Vec<Declaration>, Box<Expression>),
    Apply(Box<Expression>, Box<Expression>),
    Typed(Box<Expression>, Type),
    AndAlso(Box<Expression>, Box<Expression>),
    OrElse(Box<Expression>, Box<Expression>),
    If {
        condition: Box<Expression>,
        then: Box<Expression>,
        otherwise: Box<Expression>,
    },
    While(Box<Expression>, Box<Expression>),
    Raise(Box<Expression>),
    Handle(Box<Expression>, Vec<Rule>),
    Case(Box<Expression>, Vec<Rule>),
    Function(Vec<Rule>),
}

/// A clause of `fun` has a pattern for each curried argument. Other rules have one.
#[derive(Debug)]
pub struct Rule {
    pub patterns: Vec<Pattern>,
    pub body: Expression,
}

#[derive(Debug)]
pub enum Declaration {
    Values(Values),
    Types(Vec<Abbreviation>),
    Datatypes(Datatypes),
    /// `datatype t = datatype u`
    Replication(Name, Path),
    Abstype(Datatypes, Vec<Declaration>),
    Exceptions(Vec<Exception>),
    Local(Vec<Declaration>, Vec<Declaration>),
    Open(Vec<Path>),
    Structures(Vec<(Name, Structure)>),
    Signatures(Vec<(Name, Signature)>),
}

/// A `val` or a `fun`, with all that `and` joins to it.
#[derive(Debug)]
pub struct Values {
    /// Those of `val 'a` or `fun 'a`.
    pub parameters: Vec<Name>,
    /// Those that it names outside any inner `val`. It binds them, unless an outer one does.
    pub type_variables: Vec<Name>,
    pub plain: Vec<Binding>,
    pub recursive: Vec<Binding>,
}

#[derive(Debug)]
pub struct Binding {
    pub pattern: Pattern,
    pub value: Expression,
}

/// `('a, 'b) t`, where it is declared.
#[derive(Debug)]
pub struct TypeHead {
    pub parameters: Vec<Name>,
    pub name: Name,
}

#[derive(Debug)]
pub struct Abbreviation {
    pub head: TypeHead,
    pub body: Type,
}

#[derive(Debug)]
pub struct Datatypes {
    pub datatypes: Vec<Datatype>,
    pub with_types: Vec<Abbreviation>,
}

#[derive(Debug)]
pub struct Datatype {
    pub head: TypeHead,
    pub constructors: Vec<Constructor>,
}

#[derive(Debug)]
pub struct Constructor {
    pub name: Name,
    pub argument: Option<Type>,
}

#[derive(Debug)]
pub enum Exception {
    New(Constructor),
    Alias(Name, Path),
}

#[derive(Debug)]
pub enum Structure {
    Body(Vec<Declaration>),
    Name(Path),
    Ascribed { structure: Box<Structure>, signature: Signature, is_opaque: bool, span: Span },
    Let(Vec<Declaration>, Box<Structure>),
}

#[derive(Debug)]
pub enum Signature {
    Body(Vec<(Specification, Span)>),
    Name(Name),
    Where { signature: Box<Signature>, parameters: Vec<Name>, path: Path, body: Type },
}

#[derive(Debug)]
pub enum Specification {
    Value(Name, Type),
    Type { head: TypeHead, admits_equality: bool },
    Abbreviation(Abbreviation),
    Datatypes(Datatypes),
    Replication(Name, Path),
    Exception(Constructor),
    Structure(Name, Signature),
    Include(Signature),
    SharedTypes(Vec<Path>),
    SharedStructures(Vec<Path>),
}

/// The declarations up to a `;` at the top level. Overloading is resolved at its end.
pub type Unit = Vec<Declaration>;
