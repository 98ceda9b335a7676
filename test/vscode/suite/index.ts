import './editing';
import './debugging';

export { run } from './runner';
