/** Tables that assign the members of one side to those of others: pairs, grids and ranked choices. */
@NullMarked
package org.bmatching.internal.io.sides;

import org.jspecify.annotations.NullMarked;
