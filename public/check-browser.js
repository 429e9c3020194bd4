// Runs before the lab, in syntax that any browser reads, to explain why an old one cannot start it.
(function () {
  // The smallest WebAssembly module with a SIMD instruction.
  var simd = [
    0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 10, 1, 8, 0, 65, 0, 253, 15, 253, 98,
    11,
  ];
  var missing;
  if (!window.WebAssembly || !WebAssembly.validate(new Uint8Array(simd)))
    missing = 'WebAssembly SIMD, which does the computing';
  else if (!window.WebGL2RenderingContext) missing = 'WebGL 2, which draws the picture';
  else if (![].toSpliced) missing = 'the JavaScript of 2023';
  if (!missing) return;

  var note = document.createElement('p');
  note.id = 'unsupported';
  note.setAttribute('role', 'alert');
  note.style.cssText = 'max-width: 34em; margin: 20vh auto 0; padding: 0 1em; font: 18px/1.5 sans-serif';
  note.textContent =
    'Meshless Lab cannot run in this browser, because it lacks ' +
    missing +
    '. Use a current Chrome, Edge, Firefox or Safari. If this is one, a strict security mode may have turned the feature off.';
  document.body.appendChild(note);
  document.documentElement.setAttribute('data-lab-status', 'error');
})();
