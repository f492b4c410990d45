//go:build studies

package lessons

func init() { seeds = 5 }
