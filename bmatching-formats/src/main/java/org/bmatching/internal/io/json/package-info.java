/** This project's JSON, and HIF. */
@NullMarked
package org.bmatching.internal.io.json;

import org.jspecify.annotations.NullMarked;
