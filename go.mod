module github.com/batchscope/batchscope

go 1.26

require (
	golang.org/x/text v0.30.0
	gonum.org/v1/gonum v0.17.0
	pgregory.net/rapid v1.3.0
)
