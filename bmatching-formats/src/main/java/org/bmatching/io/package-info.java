/** Reading and writing problems, results and kernels. */
@NullMarked
package org.bmatching.io;

import org.jspecify.annotations.NullMarked;
