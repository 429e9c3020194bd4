export { sampleOnScreen as default } from '../../src/engine/uncertainty/on-screen';
