export { readText } from '../read/encoding';
