/** Branch and bound, and the simplex method that advises it. */
@NullMarked
package org.bmatching.internal.tree;

import org.jspecify.annotations.NullMarked;
