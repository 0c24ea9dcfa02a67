structure IO =
struct
  exception Io of {name : string, function : string, cause : exn}
end
