package network

// Attribute is one column of a node table.
type Attribute struct {
	Name string `json:"name"`
	// Values has an entry for each node, by index; "" is a missing value.
	Values []string `json:"values"`
}
