package dev.hypha.core.table;

import java.util.Arrays;

/** An {@code int} for each id, 0 until it is set. Ids are dense, so it is an array in pages and hashes nothing. */
public final class IdTable {
    private static final int PAGE_BITS = 10;
    private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;
    private static final int[] ZEROS = new int[1 << PAGE_BITS];

    private int[][] pages = {};
    private int pageCount;

    /** 0 for a negative id. */
    public int get(int id) {
        int page = id >>> PAGE_BITS;
        return page < pages.length ? pages[page][id & PAGE_MASK] : 0;
    }

    @SuppressWarnings("ReferenceEquality") // All missing pages are the one array.
    public void set(int id, int value) {
        int page = id >>> PAGE_BITS;
        if (page >= pages.length || pages[page] == ZEROS) {
            addPage(page);
        }
        pages[page][id & PAGE_MASK] = value;
    }

    private void addPage(int page) {
        int known = pages.length;
        if (page >= known) {
            pages = Arrays.copyOf(pages, Math.max(page + 16, known + known / 2));
            Arrays.fill(pages, known, pages.length, ZEROS);
        }
        pages[page] = new int[1 << PAGE_BITS];
        pageCount++;
    }

    public long bytes() {
        return 4L * pages.length + ((long) pageCount << (PAGE_BITS + 2));
    }
}
