/** hMetis, METIS and Matrix Market. */
@NullMarked
package org.bmatching.internal.io.numbered;

import org.jspecify.annotations.NullMarked;
