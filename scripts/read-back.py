"""Reads the exported files with meshio and SciPy, and solves the exported systems again. It needs a build."""

import json
import subprocess
import tempfile
from pathlib import Path

import meshio
import numpy as np
from scipy.io import mmread
from scipy.sparse.linalg import spsolve

LAB = Path(__file__).parent.parent / "dist/cli/meshless-lab.js"
PRESETS = ["heated-plate", "heated-ball", "stokes-cavity", "stokes-channel"]

for preset in PRESETS:
    with tempfile.TemporaryDirectory() as folder:
        outs = [f"--out={folder}/{name}" for name in ["u.csv", "u.vtk", "A.mtx"]]
        command = ["node", LAB, "solve", "--preset", preset, "--set", "nodes.count=1200", "--json", *outs]
        summary = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)
        count, dimension = summary["nodes"], summary["dimension"]

        table = np.genfromtxt(f"{folder}/u.csv", delimiter=",", names=True, dtype=None, encoding="utf8")
        points = np.column_stack([table[axis] for axis in "xyz"[:dimension]])
        mesh = meshio.read(f"{folder}/u.vtk")
        assert np.array_equal(mesh.points[:, :dimension], points) and len(points) == count
        assert np.array_equal(mesh.point_data["boundary"].ravel() == 1, table["kind"] == "boundary")
        for name in table.dtype.names[dimension + 1 :]:
            assert np.array_equal(mesh.point_data[name].ravel(), table[name]), name

        matrix, right = mmread(f"{folder}/A.mtx").tocsc(), mmread(f"{folder}/A_b.mtx")
        assert np.array_equal(mmread(f"{folder}/A_coord.mtx")[:count], points)
        gap = np.abs(spsolve(matrix, right)[:count] - table["u"]).max() / np.abs(table["u"]).max()
        assert gap < 1e-8, gap
        print(f"{preset}: {matrix.shape[0]} unknowns, and SciPy's solution differs by {gap:.1e}")
