"""Markets inside PuLP problems, against exhaustive search."""
import itertools
import json
import random
import subprocess
import sys

import pulp
import pytest

import stablemate

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
CBC = pulp.COIN_CMD(msg=False)
GLPK = pulp.GLPK_CMD(msg=False)
OBJECTIVES = ["matched", "workers", "firms", "egalitarian", "regret", "score"]


def allowed_matchings(document, almost_stable):
    """Tries every way to give each firm a team that it might hold, and asks the checker."""
    def teams(firm):
        if "teams" in firm:
            return [team for tie in firm["teams"] for team in (tie if isinstance(tie[0], list) else [tie])]
        return [team for size in range(firm["capacity"]) for team in itertools.combinations(market.workers, size + 1)]

    market = stablemate.Market(document)
    matchings = [{}]
    for name, firm in document["firms"].items():
        willing = {worker for worker, wishes in document["workers"].items() if f'"{name}"' in json.dumps(wishes)}
        matchings = [{**earlier, name: list(team)} for earlier in matchings for team in [[], *teams(firm)]
                     if willing.difference(*earlier.values()).issuperset(team)]
    checked = (stablemate.check(market, matching) for matching in matchings)
    return [result for result in checked if not result.faults and (almost_stable or not result.blocks)]


def random_measures(dice, document, stable):
    """Pairs of an expression and its value in a checked result."""
    worker, firm = dice.choice(list(document["workers"])), dice.choice(list(document["firms"]))
    name = dice.choice(OBJECTIVES)
    idle_rank = len(document["workers"][worker]["ranking"]) + 1
    measures = [
        (stable.works(worker, firm), lambda result: result.assignment[worker] == firm),
        (stable.placed(worker), lambda result: result.assignment[worker] is not None),
        (stable.open(firm), lambda result: bool(result.matching[firm])),
        (stable.size(firm), lambda result: len(result.matching[firm])),
        (stable.worker_rank(worker), lambda result: result.rows()[int(worker[1:])]["rank"] or idle_rank),
        (pulp.lpSum(map(stable.firm_rank, document["firms"])), lambda result: result.objective["firms"]),
        (stable.objective(name), lambda result: result.objective[name]),
        (stable.blocks(), lambda result: len(result.blocks))]
    for tie in document["firms"][firm].get("teams", [])[:1]:
        team = tie[0] if isinstance(tie[0], list) else tie
        measures.append((stable.hires(firm, team), lambda result: result.matching[firm] == team))
    return measures


def random_sum(dice, document, stable, own):
    terms = [(dice.choice([-3, -1, 1, 2]), *dice.choice(random_measures(dice, document, stable))) for _ in range(3)]
    weight = dice.randint(-2, 2)
    return (pulp.lpSum(factor * expression for factor, expression, _ in terms) + weight * own,
            lambda result, value: sum(factor * measure(result) for factor, _, measure in terms) + weight * value)


@pytest.mark.parametrize("seed", range(60))
def test_random_rows_and_objectives_agree_with_exhaustion(run, seed):
    dice = random.Random(seed)
    document = json.loads(run("generate", "mixed", 3, "--seed", seed).stdout)
    almost_stable = seed % 3 == 0
    candidates = list(itertools.product(allowed_matchings(document, almost_stable), range(3)))

    sense, best = dice.choice([(pulp.LpMinimize, min), (pulp.LpMaximize, max)])
    problem = pulp.LpProblem("test", sense)
    own = pulp.LpVariable("own", 0, 2, "Integer")
    problem += own <= 2
    stable = stablemate.pulp.attach(problem, document, almost_stable=almost_stable, regret=True)
    for _ in range(dice.randint(0, 2)):
        row, value = random_sum(dice, document, stable, own)
        most = value(*dice.choice(candidates)) - dice.choice([0, 0, 0, 1]) if candidates else 0
        problem += row <= most
        candidates = [candidate for candidate in candidates if value(*candidate) <= most]
    goal, value = random_sum(dice, document, stable, own)
    problem += goal

    problem.solve(CBC if seed % 2 else GLPK)
    assert (problem.status == pulp.LpStatusOptimal) == bool(candidates)
    if not candidates:
        with pytest.raises(ValueError, match="no solution"):
            stable.matching()
        return
    found = stable.result()
    assert (found.matching, own.varValue) in [(result.matching, number) for result, number in candidates]
    assert goal.value() == value(found, own.varValue) == best(value(*candidate) for candidate in candidates)


@pytest.mark.parametrize("solver", [CBC, GLPK])
def test_several_markets_with_awkward_names_share_a_problem(solver):
    names = ["Zoë O'Neil", "1", "free", "a-b", "a b", "x" * 300, "x" * 301]
    market = {"firms": {name: {"capacity": 1} for name in names[:6]}, "workers": {name: [names[:6]] for name in names}}
    problem = pulp.LpProblem("test", pulp.LpMaximize)
    monday, tuesday = stablemate.pulp.attach(problem, market), stablemate.pulp.attach(problem, market)
    problem += monday.works("a-b", "free") + tuesday.works("a-b", "1")
    problem.solve(solver)
    assert monday.matching()["free"] == tuesday.matching()["1"] == ["a-b"]


@pytest.mark.parametrize("solver", [CBC, GLPK])
def test_what_presolve_decided_still_binds(solver):
    market = {"firms": {"f": {"ranking": ["a", "b"]}}, "workers": {"a": ["f"], "b": ["f"]}}
    problem = pulp.LpProblem("test")
    stable = stablemate.pulp.attach(problem, market)
    problem += stable.objective("matched")
    problem += stable.works("a", "f") == 1
    problem.solve(solver)
    assert stable.matching() == {"f": ["a"]} and problem.objective.value() == 1
    problem += stable.works("b", "f") == 1
    assert problem.solve(solver) != pulp.LpStatusOptimal


def test_turnovers_take_the_callers_rows(root):
    paper = root / "examples/paper"
    for placed, matching in [(0, {"f1": ["w1", "w2"], "f2": []}), (1, {"f1": ["w3"], "f2": ["w1", "w2"]})]:
        problem = pulp.LpProblem("test")
        turned = stablemate.pulp.attach_turnover(problem, paper / "turnover.json",
                                                 fractional=paper / "turnover.fractional.json")
        problem += turned.placed("w3") == placed
        problem.solve(CBC)
        assert turned.matching() == matching


def test_mistakes_are_value_errors_that_leave_the_problem_alone(root):
    problem = pulp.LpProblem("test")
    with pytest.raises(ValueError):
        stablemate.pulp.attach(problem, {"firms": {}, "workers": {"a": ["f"]}})
    assert not problem.constraints and not problem.variables()
    stable = stablemate.pulp.attach(problem, root / "examples/studios.json")
    for mistake, message in [(stable.matching, "Not Solved"), (lambda: stable.placed("anna"), '"ana"'),
                             (lambda: stable.objective("regret"), "regret")]:
        with pytest.raises(ValueError, match=message):
            mistake()


@pytest.mark.parametrize("name, expected", [("side_constraint", "North 12, south 9."),
                                            ("equip_sites", "Equip mill, docks, tower, loft.")])
def test_the_examples_run(root, python_environment, name, expected):
    output = subprocess.check_output([sys.executable, root / f"examples/python/{name}.py"], env=python_environment)
    assert expected in output.decode()
