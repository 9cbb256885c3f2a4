/** Tables. */
@NullMarked
package org.bmatching.internal.io.csv;

import org.jspecify.annotations.NullMarked;
