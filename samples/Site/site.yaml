title: Tea & Biscuits
menu:
  - text: Home
    page: index.html
  - text: Opening hours
    page: hours.html
