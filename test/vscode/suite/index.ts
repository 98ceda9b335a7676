import './editing';
import './across-files';
import './debugging';
import './virtual-files';
// It opens the view again.
import './share';

export { run } from './runner';
