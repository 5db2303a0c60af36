package dev.hypha.sql.translate;

/** Something that can be asked of an {@link Element} or a {@link Route}. */
sealed interface Part {
    /** What a column that holds it is named after. */
    String hint();

    /** One column of an {@link Identity}. */
    record Key(int index) implements Part {
        @Override
        public String hint() {
            return "id";
        }
    }

    record Property(String key) implements Part {
        @Override
        public String hint() {
            return key;
        }
    }

    record HasLabel(String label) implements Part {
        @Override
        public String hint() {
            return "is_" + label;
        }
    }

    enum Plain implements Part {
        /** The name of an element's table. */
        TABLE,
        /** A node's list of labels, or a relationship's type. */
        LABELS,
        PROPERTIES,
        START,
        END,
        /** All of it, as JSON. */
        JSON,
        LENGTH,
        /** A path's nodes, or all but the first of a trail's. */
        NODES,
        RELATIONSHIPS,
        /** What tells a trail's relationships from others. */
        TRAIL;

        @Override
        public String hint() {
            return name();
        }
    }
}
