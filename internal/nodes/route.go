package nodes

type route int

const (
	byNewton route = iota
	byLeaps
	byPatches
)

const rowsPerSeed = 64

func chooseRoute(n, first, end int64, options Options) route {
	switch options.Method {
	case Newton:
		return byNewton
	case Patch:
		return byPatches
	}
	if end-first < 3 || int64(options.Prec) > 16*n {
		return byLeaps
	}
	return byPatches
}
