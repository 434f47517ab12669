/* The files in page/, as strings. assets.cmake defines them. */
#ifndef CLI_REPORT_ASSETS_H
#define CLI_REPORT_ASSETS_H

extern const unsigned char report_page_html[], report_page_css[], report_page_js[];

#endif
