format: 1
library: complex_scopes
