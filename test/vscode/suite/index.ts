import './editing';
import './across-files';
import './debugging';
import './share';
import './virtual-files';

export { run } from './runner';
