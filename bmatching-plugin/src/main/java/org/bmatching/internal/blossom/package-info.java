/** The exact solution of a graph, whose edges have at most two pins. */
@NullMarked
package org.bmatching.internal.blossom;

import org.jspecify.annotations.NullMarked;
