"""Time one minimize_nested_blockmodel_dl, then gather graph-tool's best answers untimed.

Arguments: EDGES.csv PAIRS.csv ANSWER.json NODES DRAWS SEED
"""

import json
import os
import resource
import sys
import time

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import graph_tool
import numpy as np
from graph_tool.inference import minimize_nested_blockmodel_dl

SWEEPS_BETWEEN_DRAWS = 2


def read_pairs(path):
    return np.loadtxt(path, dtype=np.int64, delimiter=",", skiprows=1, ndmin=2)


def peak_mib():
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 2**20


def labels(level):
    """Each node's block, numbered from 0 without gaps."""
    return np.unique(level.get_blocks().a, return_inverse=True)[1]


def probabilities(level, edges, pairs):
    """The expected edges of each pair given the blocks, at most 1."""
    block = labels(level)
    ends = np.zeros((block.max() + 1,) * 2)
    np.add.at(ends, (block[edges[:, 0]], block[edges[:, 1]]), 1)
    ends += ends.T
    weight = np.ones(len(block))
    if level.deg_corr:  # the posterior mean under the model's flat Dirichlet prior
        weight += np.bincount(edges.ravel(), minlength=len(block))
    share = weight / np.bincount(block, weight)[block]
    exposure = 1 - np.diag(np.bincount(block, share**2))  # no node pairs with itself
    rate = ends / np.maximum(exposure, 1e-12)
    i, j = pairs.T
    return np.minimum(rate[block[i], block[j]] * share[i] * share[j], 1)


def posterior_mean(state, edges, pairs, draws):
    total = np.zeros(len(pairs))
    for draw in range(-(draws // 5), draws):  # those below 0 are the burn-in
        state.multiflip_mcmc_sweep(niter=SWEEPS_BETWEEN_DRAWS)
        if draw >= 0:
            total += probabilities(state.get_levels()[0], edges, pairs)
    return total / draws


def main(edges_path, pairs_path, answer_path, nodes, draws, seed):
    graph_tool.seed_rng(int(seed) + 1)  # it takes 0 to mean unseeded
    np.random.seed(int(seed) % 2**32)
    edges = read_pairs(edges_path)
    graph = graph_tool.Graph(directed=False)
    graph.add_vertex(int(nodes))
    graph.add_edge_list(edges)

    cpu, wall = time.process_time(), time.perf_counter()
    corrected = minimize_nested_blockmodel_dl(graph)
    usage = {"cpu": time.process_time() - cpu, "wall": time.perf_counter() - wall, "peak_mib": peak_mib()}

    answer = {"usage": usage, "blocks": int(labels(corrected.get_levels()[0]).max()) + 1, "estimates": [], "partitions": []}
    pairs = read_pairs(pairs_path)
    for state in corrected, minimize_nested_blockmodel_dl(graph, state_args={"deg_corr": False}):
        for depth in range(len(state.get_levels())):
            answer["partitions"].append(labels(state.project_level(depth)).tolist())
        answer["estimates"].append(probabilities(state.get_levels()[0], edges, pairs).tolist())
        answer["estimates"].append(posterior_mean(state, edges, pairs, int(draws)).tolist())
    with open(answer_path, "w") as file:
        json.dump(answer, file)


main(*sys.argv[1:])
