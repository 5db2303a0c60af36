package dev.hypha.cypher.binder;

import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Query;
import dev.hypha.cypher.bound.Statement;
import dev.hypha.cypher.syntax.StatementSyntax;
import dev.hypha.cypher.syntax.Term;

/** Binds one statement. It holds what the binders of the parts share, and they call each other through it. */
public final class Binder {
    final Catalog catalog;
    final Symbols symbols = new Symbols();
    final Usage usage = new Usage();
    final Tables tables;
    final ExpressionBinder expressions = new ExpressionBinder(this);
    final LabelBinder labels = new LabelBinder(this);

    private Binder(Catalog catalog) {
        this.catalog = catalog;
        this.tables = new Tables(catalog.schema());
    }

    public static Statement bind(StatementSyntax syntax, Catalog catalog) {
        Binder binder = new Binder(catalog);
        if (syntax instanceof StatementSyntax.Run run) {
            return binder.run(
                    new QueryBinder(binder, Setting.STATEMENT).bind(run.query()).query(), run.mode());
        }
        if (syntax instanceof StatementSyntax.Show show) {
            return binder.run(new ProcedureBinder(binder).show(show), show.mode());
        }
        return new SchemaBinder(catalog.schema(), binder.tables).bind(syntax);
    }

    /** Binds an expression that has no variables around it and no database. */
    public static Expression bindAlone(Term term) {
        return new Binder(Catalog.EMPTY).expressions.bind(term, new Scope(null)).expression();
    }

    private Statement run(Query query, Statement.Mode mode) {
        return new Statement.Run(
                query, mode, symbols.count(), usage.parameters(), usage.namesOnlyRead(), usage.keywords());
    }
}
