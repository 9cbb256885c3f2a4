/** Writing files safely. */
@NullMarked
package org.bmatching.internal.io;

import org.jspecify.annotations.NullMarked;
