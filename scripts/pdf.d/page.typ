#import "style.typ": *
#show: paper

$body$
