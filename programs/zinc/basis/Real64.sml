structure Real64 = Real
