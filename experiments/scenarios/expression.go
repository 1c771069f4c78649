package scenarios

import (
	"errors"
	"math"

	"github.com/expr-lang/expr"
	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/file"
	"github.com/expr-lang/expr/vm"

	"github.com/graphonlab/graphonlab/internal/fault"
)

// expression is a compiled formula. Goroutines may share it.
type expression struct{ program *vm.Program }

type variables struct {
	S  float64 `expr:"s"`
	T  float64 `expr:"t"`
	K  float64 `expr:"k"`
	L  float64 `expr:"l"`
	Pi float64 `expr:"pi"`
}

func compile(text string) (expression, error) {
	program, err := expr.Compile(text, expr.Env(variables{}), expr.AsFloat64(), expr.Patch(allFloats{}), expr.DisableAllBuiltins(),
		unary("abs", math.Abs), unary("sqrt", math.Sqrt), unary("exp", math.Exp), unary("log", math.Log),
		unary("sin", math.Sin), unary("cos", math.Cos), unary("tanh", math.Tanh), unary("logistic", logistic), unary("floor", math.Floor),
		binary("min", math.Min), binary("max", math.Max), binary("pow", math.Pow))
	if err == nil {
		return expression{program}, nil
	}
	cause := err.Error()
	if located, ok := errors.AsType[*file.Error](err); ok {
		cause = located.Message
	}
	return expression{}, fault.Inputf("cannot read the formula %q (%s): write a number with s, t, k, l, pi, + - * / ^, a ? b : c, "+
		"and abs, sqrt, exp, log, sin, cos, tanh, logistic, floor, min, max, pow", text, cause)
}

// at returns NaN where the formula gives no number. It counts blocks from 0.
func (e expression) at(k, l int, s, t float64) float64 {
	result, err := expr.Run(e.program, variables{S: s, T: t, K: float64(k + 1), L: float64(l + 1), Pi: math.Pi})
	if p, ok := result.(float64); ok && err == nil {
		return p
	}
	return math.NaN()
}

// allFloats reads 1 as 1.0, so that no formula does integer arithmetic.
type allFloats struct{}

func (allFloats) Visit(node *ast.Node) {
	if integer, ok := (*node).(*ast.IntegerNode); ok {
		ast.Patch(node, &ast.FloatNode{Value: float64(integer.Value)})
	}
}

func unary(name string, f func(float64) float64) expr.Option {
	return expr.Function(name, func(args ...any) (any, error) { return f(number(args[0])), nil }, f)
}

func binary(name string, f func(x, y float64) float64) expr.Option {
	return expr.Function(name, func(args ...any) (any, error) { return f(number(args[0]), number(args[1])), nil }, f)
}

func number(value any) float64 {
	if x, ok := value.(float64); ok {
		return x
	}
	return math.NaN()
}
