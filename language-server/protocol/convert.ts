// Turns the results of features into LSP's types, using only what the client says it understands.
import * as lsp from 'vscode-languageserver';
import type { Diagnostic, Severity } from '../../languages/common/diagnostic';
import type { Edit } from '../../languages/common/edits';
import { UserError } from '../../languages/common/errors';
import { fileName, rangeOf, type SourceFile, type Span } from '../../languages/common/source';
import { visible } from '../../languages/common/wording';
import type { HostFiles } from '../host';
import {
  type Completion,
  type OutlineItem,
  type Prose,
  ROLES,
  type RoleSpan,
  type Signature,
} from '../language';
import type { OpenDocument } from '../workspace/documents';
import type { Programs, DocumentInProgram } from '../workspace/programs';
import { markupOf } from './markup';

/** The document that a request is about, with its features and a converter for their results. */
export interface RequestTarget extends DocumentInProgram {
  readonly convert: Converter;
}

export function targetOf(
  uri: string,
  programs: Programs,
  files: HostFiles,
  client: lsp.ClientCapabilities,
): RequestTarget | undefined {
  const view = programs.documentInProgram(uri);
  return view && { ...view, convert: new Converter(view, programs, files, client) };
}

class Converter {
  private readonly documents = new Map<SourceFile, OpenDocument | undefined>();
  private readonly abilities: lsp.TextDocumentClientCapabilities;

  constructor(
    private readonly view: DocumentInProgram,
    private readonly programs: Programs,
    private readonly files: HostFiles,
    private readonly client: lsp.ClientCapabilities,
  ) {
    this.documents.set(view.file, view.document);
    this.abilities = client.textDocument ?? {};
  }

  span({ start, end }: lsp.Range): Span {
    const { file } = this.view;
    const offsets = [file.offsetAt(start), file.offsetAt(end)];
    return { file, start: Math.min(...offsets), end: Math.max(...offsets) };
  }

  uri(file: SourceFile): string {
    return this.documentOf(file)?.uri ?? this.files.toUri(file.path);
  }

  location(span: Span): lsp.Location {
    return { uri: this.uri(span.file), range: rangeOf(span) };
  }

  markup(prose: Prose): lsp.MarkupContent {
    return markupOf(prose, this.abilities.hover?.contentFormat);
  }

  diagnostic({ span, severity, code, message, related }: Diagnostic<string>): lsp.Diagnostic {
    const relatedInformation = this.abilities.publishDiagnostics?.relatedInformation
      ? related?.map((place) => ({ location: this.location(place.span), message: place.message }))
      : undefined;
    return {
      range: rangeOf(span),
      severity: SEVERITIES[severity],
      code,
      source: 'tarpit',
      message,
      relatedInformation,
    };
  }

  workspaceEdit(edits: readonly Edit[]): lsp.WorkspaceEdit {
    const byUri = new Map<string, { version: number | null; edits: lsp.TextEdit[] }>();
    for (const edit of edits) {
      const uri = this.uri(edit.span.file);
      if (!byUri.has(uri)) this.requireEditable(edit.span.file);
      const entry = byUri.get(uri) ?? {
        version: this.documentOf(edit.span.file)?.version ?? null,
        edits: [],
      };
      byUri.set(uri, entry);
      entry.edits.push(textEdit(edit));
    }
    const entries = [...byUri];
    return this.client.workspace?.workspaceEdit?.documentChanges
      ? {
          documentChanges: entries.map(([uri, { version, edits }]) => ({
            textDocument: { uri, version },
            edits,
          })),
        }
      : { changes: Object.fromEntries(entries.map(([uri, entry]) => [uri, entry.edits])) };
  }

  outline(items: readonly OutlineItem[]): lsp.DocumentSymbol[] | lsp.SymbolInformation[] {
    if (!this.abilities.documentSymbol?.hierarchicalDocumentSymbolSupport) {
      return items.map(({ name, kind, span }) => ({
        name,
        kind: SYMBOL_KINDS[kind],
        location: this.location(span),
      }));
    }
    return items.map(({ name, detail, kind, span, nameSpan }) => {
      return {
        name,
        detail,
        kind: SYMBOL_KINDS[kind],
        range: rangeOf(span),
        selectionRange: rangeOf(nameSpan),
      };
    });
  }

  completion({ label, kind, detail, replaces, snippet }: Completion): lsp.CompletionItem {
    const { completionItem, completionItemKind } = this.abilities.completion ?? {};
    const template = completionItem?.snippetSupport ? snippet : undefined;
    return {
      label,
      // `Folder` came after the first version of the protocol.
      kind: COMPLETION_KINDS[kind === 'folder' && !completionItemKind?.valueSet ? 'file' : kind],
      detail,
      labelDetails: completionItem?.labelDetailsSupport && detail ? { description: detail } : undefined,
      textEdit: textEdit({ span: replaces, text: template ?? label }),
      insertTextFormat: template ? lsp.InsertTextFormat.Snippet : lsp.InsertTextFormat.PlainText,
    };
  }

  signature({ name, parameters, active, prose }: Signature): lsp.SignatureHelp {
    const known = this.abilities.signatureHelp?.signatureInformation;
    const markup = markupOf(prose, known?.documentationFormat);
    let end = name.length;
    const labels = parameters.map((text): string | [number, number] => {
      end += text.length + 1;
      return known?.parameterInformation?.labelOffsetSupport ? [end - text.length, end] : text;
    });
    const signature = {
      label: `${name}(${parameters.join(',')})`,
      documentation: known?.documentationFormat ? markup : markup.value,
      parameters: labels.map((label) => ({ label })),
    };
    return { signatures: [signature], activeSignature: 0, activeParameter: active };
  }

  private requireEditable(file: SourceFile): void {
    if (this.documentOf(file) || !this.programs.isClosedWindows1252(this.files.identify(file.path))) return;
    throw new UserError(
      `${visible(fileName(file.path))} is not UTF-8, so editing it unseen could lose its accented letters. Open it as Windows-1252 first.`,
    );
  }

  private documentOf(file: SourceFile): OpenDocument | undefined {
    if (!this.documents.has(file))
      this.documents.set(file, this.programs.documents.withIdentity(this.files.identify(file.path)));
    return this.documents.get(file);
  }
}

export function textEdit({ span, text }: Edit): lsp.TextEdit {
  return { range: rangeOf(span), newText: text };
}

/** `roles` must be in the order of the text. */
export function semanticTokens(roles: readonly RoleSpan[]): lsp.SemanticTokens {
  const data: number[] = [];
  let previous = { line: 0, character: 0 };
  for (const { span, role, isDefinition, isBuiltIn } of roles) {
    const at = span.file.positionAt(span.start);
    const column = at.character - (at.line === previous.line ? previous.character : 0);
    const modifiers = Number(isDefinition) + 2 * Number(isBuiltIn);
    data.push(at.line - previous.line, column, span.end - span.start, ROLES.indexOf(role), modifiers);
    previous = at;
  }
  return { data };
}

const SEVERITIES: Record<Severity, lsp.DiagnosticSeverity> = {
  error: 1,
  warning: 2,
  information: 3,
  hint: 4,
};

const SYMBOL_KINDS: Record<OutlineItem['kind'], lsp.SymbolKind> = {
  macro: lsp.SymbolKind.Function,
  file: lsp.SymbolKind.File,
  number: lsp.SymbolKind.Number,
  statement: lsp.SymbolKind.Constant,
  label: lsp.SymbolKind.Function,
};

const COMPLETION_KINDS: Record<Completion['kind'], lsp.CompletionItemKind> = {
  name: lsp.CompletionItemKind.Variable,
  macro: lsp.CompletionItemKind.Function,
  keyword: lsp.CompletionItemKind.Keyword,
  file: lsp.CompletionItemKind.File,
  folder: lsp.CompletionItemKind.Folder,
  label: lsp.CompletionItemKind.Reference,
};
