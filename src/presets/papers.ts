/** A paper whose method the lab carries out, and the presets that follow it. */
export interface Paper {
  /** Its authors and year, for a caption. */
  short: string;
  title: string;
  where: string;
  /** What the lab takes from it. */
  methods: string;
  presets: readonly string[];
}

export const PAPERS: readonly Paper[] = [
  {
    short: 'Zamolo 2019',
    title: 'Radial Basis Function-Finite Difference Meshless Methods for CFD Problems',
    where: 'PhD thesis, University of Trieste',
    methods: 'Node generation, RBF-FD collocation, hyperviscosity, projection for Navier–Stokes flow',
    presets: [
      'heated-plate',
      'plate-convergence',
      'torsion-triangle',
      'coaxial-cable',
      'cog',
      'insulated-square',
      'tree-and-repel',
      'stipple',
      'refined-corner',
      'rotating-bump',
      'dye-in-channel',
      'drum',
      'drum-modes',
      'helmholtz-lens',
      'lid-cavity',
      'heated-cavity',
      'cylinder-channel',
      'backward-step',
      'disc-spin-down',
      'lid-cavity-3d',
    ],
  },
  {
    short: 'Zamolo and Nobile 2019',
    title:
      'Numerical analysis of advection-diffusion problems on 2D general-shaped domains by means of a RBF Collocation Meshless Method',
    where: 'J. Phys.: Conf. Ser. 1224, 012013',
    methods: 'Flow on seven-node multiquadric stencils',
    presets: ['lid-cavity', 'heated-cavity'],
  },
  {
    short: 'Zamolo, Nobile and Šarler',
    title:
      'Novel multilevel techniques for convergence acceleration in the solution of systems of equations arising from RBF-FD meshless discretizations',
    where: 'preprint',
    methods: 'The multicloud solvers ACMC and SRMC',
    presets: ['perforated-plate'],
  },
  {
    short: 'Miotti, Zamolo and Nobile 2021',
    title:
      'A Fully Meshless Approach to the Numerical Simulation of Heat Conduction Problems over Arbitrary 3D Geometries',
    where: 'Energies 14, 1351',
    methods: 'Heat conduction in solids',
    presets: ['heated-ball', 'bracket', 'heat-sink', 'gyroid', 'sphere-quench', 'heat-sink-warmup'],
  },
  {
    short: 'Zamolo and Parussini 2020',
    title: 'Geometric uncertainty propagation in laminar flows solved by RBF-FD meshless technique',
    where: 'J. Phys.: Conf. Ser. 1599, 012045',
    methods: 'Polynomial chaos over shapes',
    presets: ['uncertain-annulus', 'uncertain-step'],
  },
  {
    short: 'Davydov and Schaback 2016',
    title: 'Error bounds for kernel-based numerical differentiation',
    where: 'Numer. Math. 132, 243–269',
    methods: 'Kernel formulas, their error bounds and the growth function',
    presets: ['flat-gaussian'],
  },
  {
    short: 'Davydov 2019',
    title: 'Selection of sparse sets of influence for meshless finite difference methods',
    where: 'arXiv:1908.01567',
    methods: 'Sparse stencils by pivoted QR',
    presets: ['sparse-stencils'],
  },
  {
    short: 'Davydov 2020',
    title: 'Approximation with conditionally positive definite kernels on deficient sets',
    where: 'preprint',
    methods: 'Weights on sets that do not determine the polynomials',
    presets: ['five-point'],
  },
  {
    short: 'Westermann et al. 2023',
    title: 'Numerical study of the RBF-FD method for the Stokes equations',
    where: 'TU Dortmund report 662',
    methods: 'Stokes flow with coarser pressure nodes',
    presets: ['stokes-channel', 'stokes-cavity', 'moffatt-eddies', 'stokes-instability', 'stokes-sphere'],
  },
  {
    short: 'Liu and Platte 2021',
    title: 'Node Generation for RBF-FD Methods by QR Factorization',
    where: 'Mathematics 9, 1845',
    methods: 'Nodes by pivoted QR',
    presets: ['pivoted-band'],
  },
  {
    short: 'Dobravec, Mavrič and Šarler 2025',
    title:
      'A study on different implementations of Neumann boundary conditions in the meshless RBF-FD method for the phase-field modelling of dendrite growth',
    where: 'Eng. Anal. Bound. Elem., 106154',
    methods: 'Four treatments of flux conditions',
    presets: ['neumann-treatments', 'dendrite'],
  },
  {
    short: 'Dobravec et al. 2023',
    title:
      'A coupled domain–boundary type meshless method for phase-field modelling of dendritic solidification with the fluid flow',
    where: 'Int. J. Numer. Methods Heat Fluid Flow 33(8), 2963–2981',
    methods: 'Phase field, quadtree adaptivity, melt flow by regularised sources',
    presets: ['dendrite', 'dendrite-flow', 'dendrite-seeds', 'cylinder-drag'],
  },
  {
    short: 'Vuga, Mavrič and Šarler 2024a',
    title: 'An improved local radial basis function method for solving small-strain elasto-plasticity',
    where: 'Comput. Methods Appl. Mech. Engrg. 418, 116501',
    methods: 'Elasto-plasticity by direct, composed and hybrid schemes',
    presets: ['cantilever', 'plate-with-hole', 'plastic-tube'],
  },
  {
    short: 'Vuga, Mavrič and Šarler 2024b',
    title: 'Strong-form meshless numerical modelling of visco-plastic material',
    where: 'Eng. Anal. Bound. Elem., 105868',
    methods: 'Norton–Hoff creep',
    presets: ['creep-square', 'creep-plate'],
  },
  {
    short: 'Nielsen and Fornberg',
    title:
      'High-order numerical method for solving elliptic partial differential equations on unfitted node sets',
    where: 'preprint',
    methods: 'Unfitted nodes with Lagrange multipliers',
    presets: ['unfitted-butterfly', 'unfitted-ball'],
  },
  {
    short: 'Arefian and Mirzaei 2022',
    title: 'A compact radial basis function partition of unity method',
    where: 'Comput. Math. Appl., doi:10.1016/j.camwa.2022.09.029',
    methods: 'Direct and compact RBF-PU, RBF-HFD',
    presets: ['direct-patches', 'compact-franke'],
  },
  {
    short: 'Mir and Mirzaei 2023',
    title: 'The D-RBF-PU method for solving surface PDEs',
    where: 'J. Comput. Phys.',
    methods: 'Operators and reaction-diffusion on surfaces',
    presets: [
      'turing-spots',
      'turing-stripes',
      'spiral-wave',
      'tight-spiral',
      'gray-scott',
      'sphere-eigenmodes',
      'surface-convection',
    ],
  },
  {
    short: 'Safdari-Vaighani, Heryudono and Larsson 2015',
    title:
      'A radial basis function partition of unity collocation method for convection-diffusion equations arising in financial applications',
    where: 'J. Sci. Comput. 64(2), 341–367',
    methods: 'RBF-PUM collocation, American basket options',
    presets: ['pum-convection-diffusion', 'pum-refinement', 'basket-put'],
  },
];

/** The papers that a preset follows. */
export const papersOf = (id: string): Paper[] => PAPERS.filter(({ presets }) => presets.includes(id));
