// The entry of the playground: one HTML file that hosts the view, with the adapter and the server in workers.
//
// page.html has the fixed elements, and playground.ts gives them their jobs. open-program.ts ties one program's editor
// (`editor/`) to the language server and the live run. `sharing/` makes links, answers and files of it.
import { Playground } from './playground';

new Playground();
