package dev.hypha.sql.tree;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** SELECTs whose rows are put together, and which gain their columns together. */
public final class Compound {
    private final List<Select> branches;
    private final String operator;
    private final Names names = new Names();
    private final Map<List<Sql>, String> exported = new HashMap<>();

    /** {@code operator} is UNION or UNION ALL. */
    public Compound(List<Select> branches, String operator) {
        this.branches = branches;
        this.operator = operator;
    }

    /** The name of a column that holds one of the values in each branch. */
    public String export(List<Sql> values, String hint) {
        return exported.computeIfAbsent(values, _ -> {
            String name = reserve(hint);
            define(name, values);
            return name;
        });
    }

    /** Names a column before it is defined, since one of a recursive query may read itself. */
    public String reserve(String hint) {
        return names.next(hint);
    }

    public void define(String name, List<Sql> values) {
        for (int i = 0; i < branches.size(); i++) {
            branches.get(i).column(values.get(i), name);
        }
    }

    public Sql print() {
        return Sql.join(
                "\n" + operator + "\n", branches.stream().map(Select::print).toList());
    }
}
