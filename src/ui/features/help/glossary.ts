// The help of controls that have no label with help of its own, by their accessible names.

const CONTROLS = new Map(
  Object.entries({
    // The picture and the steps
    Field: 'The quantity that colours the picture.',
    'Combine the next shape':
      'Whether the next shape is added to the domain, cut out of it or intersected with it.',
    'Cutting plane': 'Cuts the solid across this axis, to show its inside.',
    'Cut position': 'Moves the cutting plane through the solid.',
    'Number of isosurfaces': 'How many surfaces of equal value are drawn inside the solid.',
    'Isosurface level': 'Moves the surfaces through the range of the colour bar.',
    'Name of the shape': 'Boundary conditions and refinement find the shape by this name.',
    'Name of the parameter': 'Use it in any box, and its slider then drives that value.',
    'Kind of condition': 'What is prescribed on this part of the boundary.',
    'Apply to': 'How much of the boundary takes this condition.',
    Operator: 'The derivative whose weights are shown.',
    'Close the open lines': 'Joins the loose ends of the outline, so that it encloses an area.',
    'Scale it to fit': 'Resizes the file’s shape to suit the scene, instead of keeping its units.',
    // Nodes
    Stage: 'The part of the generation that is played.',
    Step: 'Moves through the generation of the nodes.',
    Speed: 'How fast the generation is played.',
    'Colour by': 'The measure of quality that colours the nodes.',
    Measure: 'The measure of quality by which both sets of nodes are compared.',
    'Slab thickness': 'Only nodes this near to the cutting plane are drawn.',
    'Refine towards a boundary': 'Makes the spacing finer near the chosen part of the boundary.',
    'Brush size': 'The width of the brush.',
    'Brush strength': 'The factor by which one stroke changes the spacing.',
    // Stencils
    'Show the patches': 'Draws the outline of every patch of the cover.',
    Curve: 'Shows the blending weight w of the patch, or its Laplacian.',
    'Each with its own defaults': 'Runs each method as it comes, instead of with the scene’s settings.',
    'Test function': 'A function of position on which the stencil is tried.',
    Function:
      'A cardinal function is 1 at one node and 0 at the others. The Lebesgue function sums their magnitudes.',
    'Measure of the error': 'Which error is followed as the stencil shrinks.',
    'Pivots slider': 'How many nodes the pivoted QR factorisation has chosen so far.',
    'Prefer near nodes': 'Weights the candidates by their distance from the centre.',
    Dimension: 'The number of space dimensions of the experiment.',
    Nodes: 'How many nodes lie on the curve.',
    'Power of r': 'The power of the polyharmonic spline.',
    'Jitter slider': 'Moves the nodes at random along the curve.',
    'Multiple slider': 'This polynomial is 0 at every node, so the data cannot tell how much of it there is.',
    'Direction from the x axis slider': 'The direction in which the plane wave travels.',
    'Elevation slider': 'The angle of the plane wave above the xy plane.',
    // Runs in time, flows and solids
    Timeline: 'Goes to any moment of the run.',
    'Playback speed': 'How fast the run is played. It does not change the time step.',
    'Brush value': 'The value that the brush paints into the field.',
    Quantity: 'The quantity that is plotted against time.',
    'Stage of the step': 'Colours the picture by what one stage of a time step computes.',
    'What differs': 'The setting in which the competing runs differ.',
    'Deformed ×': 'Draws the body in its displaced shape.',
    Magnification: 'The factor by which displacements are exaggerated.',
    Scheme: 'How the divergence of the stress is discretised.',
    'Shift slider': 'Tractions use the stress this many spacings inside.',
    'Offset slider': 'From a node to its stress points, in spacings.',
    // Solvers and studies
    'Multicloud method': 'The variant of the multicloud cycle that is shown.',
    Cost: 'The measure of effort against which the residuals are plotted.',
    'Inside BiCGSTAB': 'Uses each method to precondition BiCGSTAB, instead of iterating it alone.',
    'Kind of study': 'What the study varies from run to run.',
    Vary: 'The setting that changes along the axis.',
    From: 'The first value of the range.',
    To: 'The last value of the range.',
    Values: 'The values that the study goes through.',
    'In even ratios': 'Spaces the values by equal factors, instead of equal differences.',
    'What the curves differ in': 'Each value of this setting gets a curve of its own.',
    'How ε is given': 'Scaled, ε follows the local spacing h. Fixed, it is the same in every stencil.',
    'Plotted quantity': 'The result of each run that is plotted.',
    'Compared field': 'The field that is shown for both runs.',
    Pseudospectra: 'Shows how far small changes to the matrix can move its eigenvalues.',
    Zoom: 'The part of the complex plane that is shown.',
    // Uncertainty
    'Add an uncertain input': 'Makes one of the scene’s numbers a random variable.',
    'Uncertain field': 'The field whose mean and deviation are shown.',
    Chart: 'The view of the statistics that is shown.',
    Moment: 'The statistic that is compared with Monte Carlo sampling.',
    // Sharing
    'Name of the scene': 'The scene is kept in this browser under this name.',
    'Controls of the embed': 'What a reader of the embedding page can change.',
  }),
);

/** Controls whose names hold a name from the scene. The first match holds. */
const FAMILIES: readonly (readonly [RegExp, string])[] = [
  [/^Parameter /, 'Its value. Every expression that names it follows.'],
  [/^(Least|Greatest) /, 'An end of the parameter’s slider.'],
  [/^(Vertex|Node) [xyz]$/, 'A coordinate of the selected point.'],
  [/^Line (from|to) /, 'An end of the line along which the field is plotted.'],
  [/^Where the .* holds$/, 'A condition on position, such as x > 0.'],
  [/^Deviation of /, 'The standard deviation of this input.'],
  [/^ξ of /, 'The input’s distance from its mean, in standard deviations.'],
  [/ generator$/, 'The generator of this side’s nodes.'],
  [/ repulsion$/, 'How many sweeps of repulsion even out this side’s nodes.'],
  [/ with reference values$/, 'Goes to a value for which there are reference results.'],
  [/ slider$/, 'Drag it, or use the arrow keys. The picture follows.'],
];

export const helpOfControl = (name: string): string | undefined =>
  CONTROLS.get(name) ?? FAMILIES.find(([pattern]) => pattern.test(name))?.[1];
