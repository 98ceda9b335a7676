import './editing';
import './across-files';
import './debugging';

export { run } from './runner';
