structure LargeReal = Real
