// Package crosscheck compares gaussrule with independent software. Its tests
// need the crosscheck build tag and the peers that `make crosscheck` builds.
package crosscheck
