import './editing';
import './across-files';
import './debugging';
import './virtual-files';

export { run } from './runner';
