package dev.hypha.sql.model;

/** The databases whose SQL is spoken. */
public enum Product {
    SQLITE("SQLite"),
    POSTGRESQL("PostgreSQL"),
    DUCKDB("DuckDB"),
    SPARK("Spark");

    private final String title;

    Product(String title) {
        this.title = title;
    }

    /** A name, quoted so that any characters may be in it. */
    public String quote(String name) {
        String mark = this == SPARK ? "`" : "\"";
        return mark + name.replace(mark, mark + mark) + mark;
    }

    /** A string literal. PostgreSQL reads it the same way whatever {@code standard_conforming_strings} says. */
    public String literal(String text) {
        if (this == SPARK) {
            // Spark substitutes ${name} even inside a literal.
            return "'" + text.replace("\\", "\\\\").replace("'", "\\'").replace("${", "$\\{") + "'";
        }
        String quoted = "'" + text.replace("'", "''") + "'";
        return this == POSTGRESQL && text.contains("\\") ? "E" + quoted.replace("\\", "\\\\") : quoted;
    }

    @Override
    public String toString() {
        return title;
    }
}
