structure OS =
struct
  structure Process =
  struct
    type status = int
    val success = 0 and failure = 1
    fun isSuccess status = status = success
    fun exit (status : status) : 'a = (_primitive "ml_exit" : int -> 'a) status
    val terminate = exit
  end
end
