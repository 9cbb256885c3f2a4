package org.bmatching.api;

import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;

/** The numbers from 1 to a size, as a list that takes no memory. */
final class Numbers extends AbstractList<Integer> implements RandomAccess {
    private final int size;

    Numbers(int size) {
        this.size = size;
    }

    @Override
    public Integer get(int index) {
        return Objects.checkIndex(index, size) + 1;
    }

    @Override
    public int size() {
        return size;
    }
}
