package engine

import "fmt"

func positive(name string, v float64) error {
	if v > 0 {
		return nil
	}
	return fmt.Errorf("%s must be above 0, not %g", name, v)
}

// memory checks the share of an average's past that a step keeps.
func memory(name string, v float64) error {
	if v >= 0 && v < 1 {
		return nil
	}
	return fmt.Errorf("%s must be at least 0 and below 1, not %g", name, v)
}
