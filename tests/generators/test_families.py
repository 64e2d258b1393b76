import pytest

from mcfbench.generators import DEFAULT_SEEDS, FAMILIES, Gridgraph, generate
from mcfbench.solver import InputError, solve
from support.text import written

SIZED = [name for name, family in FAMILIES.items() if family.sizes]


@pytest.mark.parametrize(
    ("problem", "optimum"),
    [
        (1, 196587626),
        (11, 473532),
        (16, 6815524469),
        (21, 2631027973),
        (27, 4863992745),
        (28, 11599233408),
        (40, 11068572024),
    ],
)
def test_optima_of_standard_problems(problem, optimum):
    assert solve(generate("netgen-standard", problem=problem)).cost == optimum


@pytest.mark.parametrize(
    ("family", "optima"),
    [
        ("lemon-goto-8", (1382831708, 1589298418)),
        ("lemon-goto-sr", (1436319142, 1977582799)),
        ("lemon-grid-long", (193247798, 278600371)),
        ("lemon-grid-square", (454443426, 536093507)),
        ("lemon-grid-wide", (676051108, 624809129)),
        ("lemon-netgen-8", (282304901, 274836617)),
        ("lemon-netgen-sr", (92476110, 129312494)),
    ],
)
def test_optima_of_the_lemon_benchmark(family, optima):
    networks = [generate(family, 512, seed=seed) for seed in DEFAULT_SEEDS[:2]]
    assert tuple(solve(network).cost for network in networks) == optima


def test_the_lemon_grids_keep_their_own_rounding():
    generator = FAMILIES["lemon-grid-wide"].parameters(4096)
    assert solve(generator.generate()).cost == 6707144565
    assert solve(Gridgraph.from_line(generator.line()).generate()).cost != 6707144565


@pytest.mark.parametrize(
    ("family", "seed", "optimum"),
    [
        ("lemon-grid-long", 73460581, 455438258),
        ("lemon-grid-long", 37240194, 389252943),
        ("lemon-grid-square", 73460581, 3585152089),
        ("lemon-grid-square", 37240194, 3266542264),
        ("lemon-grid-wide", 73460581, 6537451093),
        ("lemon-grid-wide", 37240194, 6659819487),
    ],
)
def test_two_seeds_of_the_lemon_grids_have_the_original_rounding(family, seed, optimum):
    assert solve(generate(family, 4096, seed=seed)).cost == optimum


def test_the_low_supply_families_have_ten_units_for_each_source():
    for name in ("lemon-netgen-lo-8", "lemon-netgen-lo-sr"):
        assert generate(name, 256).supply.clip(0).sum() == 160


@pytest.mark.parametrize("name", SIZED)
def test_the_seed_decides_the_network(name):
    seeds = None, *DEFAULT_SEEDS[:2]
    default, same, other = (written(generate(name, 100, seed=seed)) for seed in seeds)
    assert default == same != other


@pytest.mark.parametrize("name", SIZED)
def test_sizes_out_of_range_are_refused_with_the_range(name):
    sizes = FAMILIES[name].sizes
    for n in (sizes[0] - 1, sizes[-1] + 1):
        with pytest.raises(InputError, match=f"from {sizes[0]} to {sizes[-1]}, not {n}"):
            generate(name, n)


@pytest.mark.parametrize(
    ("family", "arguments", "complaint"),
    [
        ("goto", {}, "unknown family 'goto'; choose from goto-8"),
        ("goto-8", {"problem": 1}, "only netgen-standard"),
        ("goto-8", {"seed": -1}, "seed must be"),
        ("netgen-standard", {}, "takes a problem number"),
        ("netgen-standard", {"n": 100, "problem": 1}, "no size n"),
    ],
)
def test_bad_requests(family, arguments, complaint):
    with pytest.raises(InputError, match=complaint):
        generate(family, **arguments)
