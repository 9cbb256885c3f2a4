package org.bmatching.internal.io.text;

/** Whether more or less weight is better, as far as anyone has said. */
public enum Sense {
    UNSTATED,
    MINIMIZE,
    MAXIMIZE
}
