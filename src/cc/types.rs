//! C's types. Every scalar is one word, and sizes count words.

use std::rc::Rc;

use crate::arch::{Field, Width};

/// The most words of a struct or a union that is kept in registers, and passed and returned in them.
pub const SMALL_RECORD: u32 = 4;

field! {
    Integer {
        Bool = "_Bool",
        /// A whole signed word, so that a loop over `char`s can copy anything.
        Char = "char",
        SignedChar = "signed char",
        UnsignedChar = "unsigned char",
        Short = "short",
        UnsignedShort = "unsigned short",
        Int = "int",
        Unsigned = "unsigned",
    }
}

impl Integer {
    /// How many bits of its word it uses.
    pub fn bits(self, width: Width) -> u32 {
        match self {
            Self::Bool => 1,
            Self::SignedChar | Self::UnsignedChar => 8,
            Self::Short | Self::UnsignedShort => 16,
            Self::Char | Self::Int | Self::Unsigned => width.bits(),
        }
    }

    pub fn is_signed(self) -> bool {
        matches!(self, Self::Char | Self::SignedChar | Self::Short | Self::Int)
    }

    /// The type in which arithmetic on it is done.
    pub fn promoted(self, width: Width) -> Self {
        if !self.is_signed() && self.bits(width) == width.bits() { Self::Unsigned } else { Self::Int }
    }
}

#[derive(Clone, Debug)]
pub struct Type {
    pub shape: Shape,
    pub is_const: bool,
    pub is_volatile: bool,
}

#[derive(Clone, Debug)]
pub enum Shape {
    Void,
    Integer(Integer),
    Pointer(Rc<Type>),
    /// The length is `None` for `[]`.
    Array(Rc<Type>, Option<u32>),
    /// A struct or a union, by its position in [`Records`].
    Record(usize),
    Function(Rc<Signature>),
}

#[derive(Debug)]
pub struct Signature {
    pub result: Type,
    /// `None` for `()`, which says nothing about them.
    pub parameters: Option<Vec<Type>>,
    pub is_variadic: bool,
}

impl Type {
    pub const VOID: Self = Self::of(Shape::Void);
    pub const INT: Self = Self::integer(Integer::Int);
    pub const UNSIGNED: Self = Self::integer(Integer::Unsigned);

    pub const fn of(shape: Shape) -> Self {
        Self { shape, is_const: false, is_volatile: false }
    }

    pub const fn integer(integer: Integer) -> Self {
        Self::of(Shape::Integer(integer))
    }

    pub fn pointer(self) -> Self {
        Self::of(Shape::Pointer(Rc::new(self)))
    }

    /// An array is as const as its elements.
    pub fn array(self, length: Option<u32>) -> Self {
        Self {
            is_const: self.is_const,
            is_volatile: self.is_volatile,
            shape: Shape::Array(Rc::new(self), length),
        }
    }

    pub fn unqualified(&self) -> Self {
        Self::of(self.shape.clone())
    }

    /// With the qualifiers of another type as well as its own.
    pub fn qualified_as(&self, other: &Self) -> Self {
        if let Shape::Array(element, length) = &self.shape {
            return element.qualified_as(other).array(*length);
        }
        let is_const = self.is_const || other.is_const;
        let is_volatile = self.is_volatile || other.is_volatile;
        Self { shape: self.shape.clone(), is_const, is_volatile }
    }

    pub fn as_integer(&self) -> Option<Integer> {
        if let Shape::Integer(integer) = self.shape { Some(integer) } else { None }
    }

    pub fn pointee(&self) -> Option<&Self> {
        if let Shape::Pointer(pointee) = &self.shape { Some(pointee) } else { None }
    }

    pub fn signature(&self) -> Option<&Rc<Signature>> {
        if let Shape::Function(signature) = &self.shape { Some(signature) } else { None }
    }

    pub fn is_void(&self) -> bool {
        matches!(self.shape, Shape::Void)
    }

    pub fn is_scalar(&self) -> bool {
        matches!(self.shape, Shape::Integer(_) | Shape::Pointer(_))
    }

    pub fn is_array(&self) -> bool {
        matches!(self.shape, Shape::Array(..))
    }

    /// How many types it is made of.
    pub fn parts(&self) -> usize {
        1 + match &self.shape {
            Shape::Pointer(inner) | Shape::Array(inner, _) => inner.parts(),
            Shape::Function(signature) => {
                signature.result.parts()
                    + signature.parameters.iter().flatten().map(Self::parts).sum::<usize>()
            }
            _ => 0,
        }
    }

    /// Whether the two are the same but for qualifiers, and for what either leaves open.
    pub fn matches(&self, other: &Self) -> bool {
        match (&self.shape, &other.shape) {
            (Shape::Void, Shape::Void) => true,
            (Shape::Integer(a), Shape::Integer(b)) => a == b,
            (Shape::Pointer(a), Shape::Pointer(b)) => a.matches(b),
            (Shape::Array(a, m), Shape::Array(b, n)) => {
                a.matches(b) && (m == n || m.is_none() || n.is_none())
            }
            (Shape::Record(a), Shape::Record(b)) => a == b,
            (Shape::Function(a), Shape::Function(b)) => a.matches(b),
            _ => false,
        }
    }
}

impl Signature {
    pub fn with_parameters_stated(&self) -> Self {
        let parameters = Some(self.parameters.clone().unwrap_or_default());
        Self { result: self.result.clone(), parameters, is_variadic: self.is_variadic }
    }

    fn matches(&self, other: &Self) -> bool {
        let parameters_match = match (&self.parameters, &other.parameters) {
            (Some(a), Some(b)) => a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.matches(b)),
            _ => true,
        };
        parameters_match && self.is_variadic == other.is_variadic && self.result.matches(&other.result)
    }
}

#[derive(Clone)]
pub struct Member {
    /// `None` for a struct or a union whose members count as those of the one around it.
    pub name: Option<Rc<str>>,
    pub ty: Type,
    pub offset: u32,
}

pub struct Record {
    /// As messages call it: `struct node`.
    pub name: String,
    pub is_union: bool,
    pub members: Vec<Member>,
    /// `None` until its members are known.
    pub size: Option<u32>,
}

/// All structs and unions.
#[derive(Default)]
pub struct Records(pub Vec<Record>);

impl Records {
    /// In words. `None` for void, a function and an incomplete type.
    pub fn size(&self, ty: &Type) -> Option<u32> {
        match &ty.shape {
            Shape::Void | Shape::Function(_) => None,
            Shape::Integer(_) | Shape::Pointer(_) => Some(1),
            Shape::Array(element, length) => Some(self.size(element)?.saturating_mul((*length)?)),
            Shape::Record(record) => self.0[*record].size,
        }
    }

    /// Whether a value is too large for registers, so that its address stands for it.
    pub fn is_large(&self, ty: &Type) -> bool {
        ty.is_array() || self.size(ty).is_some_and(|size| size > SMALL_RECORD)
    }

    /// The positions of the members that lead to a name: the unnamed ones around it, and then its own.
    pub fn path(&self, record: usize, name: &str) -> Option<Vec<usize>> {
        self.0[record].members.iter().enumerate().find_map(|(position, member)| {
            match (&member.name, &member.ty.shape) {
                (Some(own), _) if **own == *name => Some(vec![position]),
                (None, Shape::Record(inner)) => Some([vec![position], self.path(*inner, name)?].concat()),
                _ => None,
            }
        })
    }

    /// A type as C writes it.
    pub fn describe(&self, ty: &Type) -> String {
        self.around(ty, String::new())
    }

    fn around(&self, ty: &Type, declarator: String) -> String {
        let name = match &ty.shape {
            Shape::Void => "void",
            Shape::Integer(integer) => integer.name(),
            Shape::Record(record) => &self.0[*record].name,
            Shape::Pointer(pointee) if pointee.is_array() || pointee.signature().is_some() => {
                return self.around(pointee, format!("(*{declarator})"));
            }
            Shape::Pointer(pointee) => return self.around(pointee, format!("*{declarator}")),
            Shape::Array(element, length) => {
                let length = length.map(|length| length.to_string()).unwrap_or_default();
                return self.around(element, format!("{declarator}[{length}]"));
            }
            Shape::Function(signature) => {
                let mut parameters: Vec<String> =
                    signature.parameters.iter().flatten().map(|ty| self.describe(ty)).collect();
                if signature.is_variadic {
                    parameters.push("...".into());
                }
                return self.around(&signature.result, format!("{declarator}({})", parameters.join(", ")));
            }
        };
        format!("{}{name} {declarator}", if ty.is_const { "const " } else { "" }).trim_end().into()
    }
}
