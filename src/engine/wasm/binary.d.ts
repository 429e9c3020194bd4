/** The compiled kernels in base64. `npm run build:kernels` writes the module. */
declare const binary: string;
export default binary;
