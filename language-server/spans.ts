export { applyEdits, editsTo } from '../languages/common/edits';
export { emptySpan, overlaps, touches } from '../languages/common/source';
