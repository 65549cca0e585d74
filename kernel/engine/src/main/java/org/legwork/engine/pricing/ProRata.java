package org.legwork.engine.pricing;

import java.util.Arrays;

/** Shares a quantity by size (rulebook B-1). It is reused, and allocates only to grow. */
public final class ProRata {
    private int[] sizes = new int[16];
    private int[] shares = new int[16];
    private int count;
    private long total;
    private int largest;

    /** Forgets the last allocation. */
    public void clear() {
        count = 0;
        total = 0;
        largest = 0;
    }

    /** Adds a claim. Add the oldest first. */
    public void add(int size) {
        if (count == sizes.length) {
            sizes = Arrays.copyOf(sizes, 2 * count);
            shares = new int[2 * count];
        }
        sizes[count++] = size;
        total += size;
        largest = Math.max(largest, size);
    }

    /** Gives each its share rounded down, and the leftovers one each to the largest, the oldest first among equals. */
    public void allocate(int quantity) {
        if (quantity >= total) {
            System.arraycopy(sizes, 0, shares, 0, count);
            return;
        }
        int leftover = quantity;
        for (int i = 0; i < count; i++) {
            shares[i] = (int) ((long) quantity * sizes[i] / total);
            leftover -= shares[i];
        }
        if (leftover == 0) {
            return;
        }
        int cutOff = nthLargest(leftover);
        int forEquals = leftover - countAbove(cutOff);
        for (int i = 0; i < count; i++) {
            if (sizes[i] > cutOff || (sizes[i] == cutOff && forEquals-- > 0)) {
                shares[i]++;
            }
        }
    }

    /** What the claim added at {@code index} gets. */
    public int share(int index) {
        return shares[index];
    }

    /** Bisects on the size, which needs no sorted copy. */
    private int nthLargest(int n) {
        int low = 1;
        int high = largest;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (countAbove(middle) < n) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    private int countAbove(int size) {
        int above = 0;
        for (int i = 0; i < count; i++) {
            above += sizes[i] > size ? 1 : 0;
        }
        return above;
    }
}
