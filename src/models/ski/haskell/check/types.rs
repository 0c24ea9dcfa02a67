//! Types as a graph, and unification.
//!
//! An unknown has the level of the `let` that made it. Unification lowers levels, so an unknown that
//! is still deeper than a `let` once that has been checked belongs to it alone, and can be generalised.

/// Sharing lets a type double with each line of a program. This bounds every walk over one.
pub const MAX_TYPE_PARTS: usize = 50_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ty(usize);

/// A type constructor, by its position among the data types.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TypeId(pub usize);

pub const FUNCTION: TypeId = TypeId(0);
pub const LIST: TypeId = TypeId(1);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ClassId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node<'a> {
    Unknown {
        level: u32,
    },
    /// An unknown that has been found out.
    Link(Ty),
    /// A signature's variable, inside the definition that it is for.
    Rigid {
        name: &'a str,
        level: u32,
    },
    /// A scheme's variable.
    Quantified(usize),
    Constructor(TypeId),
    Apply(Ty, Ty),
}

#[derive(Clone, Debug)]
pub struct Constraint {
    pub class: ClassId,
    pub arguments: Vec<Ty>,
}

#[derive(Clone, Debug)]
pub struct Scheme<'a> {
    pub variables: Vec<&'a str>,
    pub context: Vec<Constraint>,
    pub body: Ty,
}

impl Scheme<'_> {
    pub fn plain(body: Ty) -> Self {
        Self { variables: Vec::new(), context: Vec::new(), body }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mismatch {
    Different,
    Infinite,
    /// A signature's variable would be used outside its definition.
    Escapes,
    TooLarge,
}

pub type Outcome<T> = Result<T, Mismatch>;

/// Whether a type is an instance of a pattern. With unknowns in it, that may not be decided yet.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    No,
    Undecided,
    Yes,
}

#[derive(Default)]
pub struct Types<'a> {
    nodes: Vec<Node<'a>>,
}

/// Counts the parts that one walk has visited.
#[derive(Default)]
struct Steps(usize);

impl Steps {
    fn take(&mut self) -> Outcome<()> {
        self.0 += 1;
        if self.0 > MAX_TYPE_PARTS { Err(Mismatch::TooLarge) } else { Ok(()) }
    }
}

impl<'a> Types<'a> {
    pub fn add(&mut self, node: Node<'a>) -> Ty {
        self.nodes.push(node);
        Ty(self.nodes.len() - 1)
    }

    pub fn applied(&mut self, constructor: TypeId, arguments: &[Ty]) -> Ty {
        let head = self.add(Node::Constructor(constructor));
        self.apply(head, arguments)
    }

    pub fn apply(&mut self, head: Ty, arguments: &[Ty]) -> Ty {
        arguments.iter().fold(head, |function, &argument| self.add(Node::Apply(function, argument)))
    }

    pub fn function(&mut self, parameters: &[Ty], result: Ty) -> Ty {
        parameters.iter().rfold(result, |result, &parameter| self.applied(FUNCTION, &[parameter, result]))
    }

    /// The variables of a scheme, from the first.
    pub fn quantified(&mut self, numbers: std::ops::Range<usize>) -> Vec<Ty> {
        numbers.map(|number| self.add(Node::Quantified(number))).collect()
    }

    /// The end of a chain of links, at which each of them then points.
    pub fn resolve(&mut self, start: Ty) -> Ty {
        let mut end = start;
        while let Node::Link(next) = self.nodes[end.0] {
            end = next;
        }
        let mut at = start;
        while let Node::Link(next) = self.nodes[at.0] {
            self.nodes[at.0] = Node::Link(end);
            at = next;
        }
        end
    }

    pub fn node(&mut self, ty: Ty) -> Node<'a> {
        let end = self.resolve(ty);
        self.nodes[end.0]
    }

    /// What a type applies, and to what.
    pub fn spine(&mut self, mut ty: Ty) -> (Ty, Vec<Ty>) {
        let mut arguments = Vec::new();
        while let Node::Apply(function, argument) = self.node(ty) {
            arguments.push(argument);
            ty = function;
        }
        arguments.reverse();
        (self.resolve(ty), arguments)
    }

    pub fn head(&mut self, mut ty: Ty) -> Option<TypeId> {
        loop {
            match self.node(ty) {
                Node::Apply(function, _) => ty = function,
                Node::Constructor(constructor) => return Some(constructor),
                _ => return None,
            }
        }
    }

    /// The parameter and the result of a function's type.
    pub fn as_function(&mut self, ty: Ty) -> Option<(Ty, Ty)> {
        let Node::Apply(partial, result) = self.node(ty) else { return None };
        let Node::Apply(head, parameter) = self.node(partial) else { return None };
        (self.node(head) == Node::Constructor(FUNCTION)).then_some((parameter, result))
    }

    /// The unknowns and the rigid variables of some types, from the left, as often as they occur.
    pub fn variables(&mut self, types: &[Ty]) -> Outcome<Vec<Ty>> {
        let mut found = Vec::new();
        for &ty in types {
            let mut steps = Steps::default();
            let mut waiting = vec![ty];
            while let Some(ty) = waiting.pop() {
                steps.take()?;
                match self.node(ty) {
                    Node::Apply(function, argument) => waiting.extend([argument, function]),
                    Node::Unknown { .. } | Node::Rigid { .. } => found.push(self.resolve(ty)),
                    _ => {}
                }
            }
        }
        Ok(found)
    }

    pub fn is_unknown_below(&mut self, ty: Ty, outer: u32) -> bool {
        matches!(self.node(ty), Node::Unknown { level } if level > outer)
    }

    /// Makes an unknown something else, everywhere.
    pub fn replace(&mut self, unknown: Ty, node: Node<'a>) {
        self.nodes[unknown.0] = node;
    }

    pub fn unify(&mut self, a: Ty, b: Ty) -> Outcome<()> {
        self.unify_within(a, b, &mut Steps::default())
    }

    fn unify_within(&mut self, a: Ty, b: Ty, steps: &mut Steps) -> Outcome<()> {
        steps.take()?;
        let a = self.resolve(a);
        let b = self.resolve(b);
        match (self.nodes[a.0], self.nodes[b.0]) {
            _ if a == b => Ok(()),
            (Node::Unknown { level }, _) => self.bind(a, level, b),
            (_, Node::Unknown { level }) => self.bind(b, level, a),
            (Node::Constructor(first), Node::Constructor(second)) if first == second => Ok(()),
            (Node::Apply(f, x), Node::Apply(g, y)) => {
                self.unify_within(f, g, steps)?;
                self.unify_within(x, y, steps)
            }
            _ => Err(Mismatch::Different),
        }
    }

    fn bind(&mut self, unknown: Ty, outer: u32, ty: Ty) -> Outcome<()> {
        for variable in self.variables(&[ty])? {
            match self.nodes[variable.0] {
                _ if variable == unknown => return Err(Mismatch::Infinite),
                Node::Rigid { level, .. } if level > outer => return Err(Mismatch::Escapes),
                Node::Unknown { level } if level > outer => {
                    self.replace(variable, Node::Unknown { level: outer })
                }
                _ => {}
            }
        }
        self.replace(unknown, Node::Link(ty));
        Ok(())
    }

    /// A copy of a scheme's type, with these for its variables.
    pub fn substitute(&mut self, ty: Ty, values: &[Ty]) -> Outcome<Ty> {
        if values.is_empty() { Ok(ty) } else { self.substitute_within(ty, values, &mut Steps::default()) }
    }

    fn substitute_within(&mut self, ty: Ty, values: &[Ty], steps: &mut Steps) -> Outcome<Ty> {
        steps.take()?;
        Ok(match self.node(ty) {
            Node::Quantified(number) => values[number],
            Node::Apply(function, argument) => {
                let new_function = self.substitute_within(function, values, steps)?;
                let new_argument = self.substitute_within(argument, values, steps)?;
                let is_same = new_function == function && new_argument == argument;
                if is_same { ty } else { self.add(Node::Apply(new_function, new_argument)) }
            }
            _ => ty,
        })
    }

    pub fn substitute_in(&mut self, constraint: &Constraint, values: &[Ty]) -> Outcome<Constraint> {
        let arguments = constraint.arguments.iter().map(|&argument| self.substitute(argument, values));
        Ok(Constraint { class: constraint.class, arguments: arguments.collect::<Outcome<_>>()? })
    }

    /// Matches a type against a pattern, and changes neither. `values` takes what the pattern's quantified
    /// variables stand for. With none, this is a test for equality.
    pub fn fit(&mut self, pattern: Ty, ty: Ty, values: &mut [Option<Ty>]) -> Outcome<Fit> {
        self.fit_within(pattern, ty, values, &mut Steps::default())
    }

    fn fit_within(
        &mut self,
        pattern: Ty,
        ty: Ty,
        values: &mut [Option<Ty>],
        steps: &mut Steps,
    ) -> Outcome<Fit> {
        steps.take()?;
        Ok(match (self.node(pattern), self.node(ty)) {
            (Node::Quantified(number), _) if number < values.len() => match values[number].replace(ty) {
                Some(earlier) => self.fit_within(earlier, ty, &mut [], steps)?,
                None => Fit::Yes,
            },
            _ if self.resolve(pattern) == self.resolve(ty) => Fit::Yes,
            (Node::Unknown { .. }, _) | (_, Node::Unknown { .. }) => Fit::Undecided,
            (Node::Constructor(first), Node::Constructor(second)) if first == second => Fit::Yes,
            (Node::Quantified(first), Node::Quantified(second)) if first == second => Fit::Yes,
            (Node::Apply(f, x), Node::Apply(g, y)) => {
                self.fit_within(f, g, values, steps)?.min(self.fit_within(x, y, values, steps)?)
            }
            _ => Fit::No,
        })
    }
}
