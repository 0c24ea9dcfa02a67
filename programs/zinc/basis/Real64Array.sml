structure Real64Array = RealArray
