// What buttons do, by their accessible names. A button whose name does not tell it apart has a `data-hint` instead.

const BUTTONS = new Map(
  Object.entries({
    // The top bar and the steps
    Examples: 'Solved scenes to start from.',
    Lessons: 'Short guided experiments that drive the lab.',
    Studies: 'Convergence, sweeps and views of the matrix.',
    Open: 'Opens a scene, a drawing, a mesh, a picture or a table of nodes.',
    Export: 'Saves the scene, the picture or the numbers as a file.',
    Share: 'Makes a link, a QR code or an embed of this scene.',
    'My scenes': 'Keeps scenes by name in this browser.',
    Present: 'Leaves the picture and the pinned sliders, in large type.',
    Microscope: 'Takes one stencil apart.',
    Domain: 'The region in which the equation is solved.',
    Nodes: 'The scattered points that stand in for a mesh.',
    Stencils: 'How each node estimates derivatives from its neighbours.',
    Equation: 'The problem and its boundary conditions.',
    Solve: 'The results, and the solver that finds them.',
    More: 'Settings that are needed less often.',
    'Add a parameter': 'Makes a named number with a slider, to use in any box.',
    // The picture
    'Height surface': 'Lifts the field out of the plane.',
    'Pin sliders': 'Chooses the sliders that stay in view.',
    Uncertainty: 'Makes inputs random, and shows the mean and the deviation.',
    'Show the cause': 'Goes to the control that the message is about.',
    // Domains
    'New drawing': 'Starts from an empty domain. Undo brings this scene back.',
    'Choose a surface': 'Solves on a curved surface, instead of in a region.',
    'Place one': 'Puts the shape in the middle. Its form then takes exact numbers.',
    'Add a vertex': 'Splits the edge after the selected vertex, or else the last edge.',
    'Delete vertex': 'Joins its two neighbours.',
    'Take back': 'Returns to the scene as it was before this file.',
    'Make solid': 'Turns the drawing into a 3D body.',
    'Edit the profile': 'Opens the flat drawing that the solid is made from.',
    'Back to the solid': 'Makes the solid again from this drawing.',
    // Nodes
    'Play the making of the nodes': 'Replays how the generator placed the nodes.',
    'Discard the edits': 'Takes back every node that was moved, added or deleted by hand.',
    'Delete this node': 'Solves again without it.',
    Quality: 'How evenly the nodes are spread.',
    'Use these': 'Gives the scene this side’s nodes.',
    // Stencils
    'Open the microscope': 'Takes one stencil apart: its weights, its error and its conditioning.',
    'Open in the microscope': 'Takes this node’s stencil apart.',
    'Go to the worst': 'Selects the node at which the map is worst.',
    'All stencils': 'Opens one of the classic stencils.',
    'Step through': 'Chooses the nodes again, one pivot at a time.',
    'Next pivot': 'Adds the node that the factorisation chooses next.',
    'Compare the methods': 'Runs each method on this scene, and tabulates error, cost and time.',
    'Why some are disabled': 'The reasons why a method does not suit this scene.',
    // Equations and runs
    'Add a rule by formula': 'Sets a condition wherever a formula, such as x > 0, holds.',
    'Run longer': 'Doubles the end time, and carries on.',
    'Place probes': 'Click the picture to plot the value there against time.',
    'Draw a line cut': 'Drag across the picture to plot the field along that line.',
    'Carry a dye in this flow': 'Switches to the transport of a dye by this velocity.',
    'Inside a step': 'Pauses, and shows what each stage of one time step computes.',
    Measurements: 'Charts of the quantities that are measured in the flow.',
    'Load curve': 'Charts of the body’s response as it is loaded.',
    'Which waves grow?': 'Plots the growth rate of a small disturbance against its wave number.',
    'Plot the eigenvalues': 'Shows the computed eigenvalues in order.',
    'Compare with boundary sources': 'Solves the same flow as a sum of point forces.',
    // Solvers and studies
    Race: 'Runs several solvers on this system, and plots their residuals.',
    Levels: 'Shows the coarser and coarser clouds of the multicloud solver.',
    'One cycle': 'Follows the error through smoothing and coarse correction.',
    'Next step': 'Does the next part of the cycle.',
    'Start again': 'Returns to the first error.',
    Run: 'Solves every case of the study.',
    Stop: 'Ends the computation.',
    'Pin the current result': 'Keeps this solution, to compare with what you change next.',
    'Go back to the pinned scene': 'Undoes the changes made since the result was pinned.',
    'Show the solution again': 'Puts the eigenvector away.',
    CSV: 'Saves the numbers as a table.',
    SVG: 'Saves the chart as a drawing.',
    Charts: 'Statistics of the uncertain results.',
    'Twice the random solves': 'Doubles the Monte Carlo sample.',
    'End the comparison': 'Drops the Monte Carlo sample.',
    // Lessons and sharing
    'Predict first': 'Choose one of the answers to go on.',
    'Save one to start from': 'Downloads a lesson of the course as a file that you can edit.',
    'Open a lesson file': 'Runs a lesson that you have written or been sent.',
    'Download the scene as a file': 'Dropped on the lab, it opens with the same view.',
  }),
);

const FAMILIES: readonly (readonly [RegExp, string])[] = [
  [/^Local refinement/, 'Makes the spacing finer in chosen places.'],
  [/^Run [\d,]+ solves?$/, 'Solves the scene at every sample of the uncertain inputs.'],
  [/ random solves$/, 'Checks the statistics by Monte Carlo sampling.'],
  [/^Use .* nodes and see all$/, 'The whole spectrum can be found only for a small matrix.'],
  [/^\d+ warnings?$/, 'Shows them again.'],
  [/^Copy\b/, 'Puts it on the clipboard.'],
];

export const helpOfButton = (name: string): string | undefined =>
  BUTTONS.get(name) ?? FAMILIES.find(([pattern]) => pattern.test(name))?.[1];
