structure General =
struct
  type unit = unit
  type exn = exn
  datatype order = datatype order
  exception Bind = Bind and Chr = Chr and Div = Div and Domain = Domain and Fail = Fail and Match = Match
  and Overflow = Overflow and Size = Size and Span = Span and Subscript = Subscript
  val exnName = exnName and exnMessage = exnMessage and ignore = ignore
  val ! = ! and op := = op := and op o = op o and op before = op before
end
