using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace FlowGen.CodeFixes;

/// <summary>Offers a fix that replaces one node of the document.</summary>
internal static class SyntaxFix
{
    /// <param name="context">Where to offer it.</param>
    /// <param name="diagnostic">What it fixes.</param>
    /// <param name="title">What the editor shows.</param>
    /// <param name="key">The same for all the fixes that "fix all" applies together.</param>
    /// <param name="node">The node at fault.</param>
    /// <param name="replacement">What takes its place.</param>
    public static void Offer(
        CodeFixContext context,
        Diagnostic diagnostic,
        string title,
        string key,
        SyntaxNode node,
        SyntaxNode replacement
    )
    {
        async Task<Document> Apply(CancellationToken cancellationToken)
        {
            SyntaxNode root = await node.SyntaxTree.GetRootAsync(cancellationToken).ConfigureAwait(false);
            return context.Document.WithSyntaxRoot(root.ReplaceNode(node, replacement));
        }

        context.RegisterCodeFix(CodeAction.Create(title, Apply, key), diagnostic);
    }
}
